package dev.sluice.cli;

import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that an argument names, or standard input for {@code -}. */
record InputFile(String argument) {
  static final String STANDARD_INPUT = "-";

  String name() {
    return argument.equals(STANDARD_INPUT) ? "stdin" : argument;
  }

  /** Standard input has one too, by which a file that is redirected to it can be recognised. */
  Path path() {
    return Path.of(argument.equals(STANDARD_INPUT) ? "/dev/stdin" : argument);
  }

  byte[] read(int maxBytes) {
    try (InputStream in =
        argument.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(path())) {
      byte[] content = in.readNBytes(maxBytes + 1);
      if (content.length > maxBytes) {
        throw unreadable("is larger than " + (maxBytes >> 20) + " MiB");
      }
      return content;
    } catch (NoSuchFileException e) {
      throw unreadable("there is no such file");
    } catch (IOException e) {
      throw unreadable(Files.isDirectory(path()) ? "is a folder" : "cannot be read");
    }
  }

  private IllegalArgumentException unreadable(String why) {
    return new IllegalArgumentException(TrafficText.printable(argument + ": " + why));
  }
}
