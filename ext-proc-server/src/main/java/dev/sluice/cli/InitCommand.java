package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Write a commented starter configuration, or a workload's companion.",
    subcommands = CompanionCommand.class)
final class InitCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      defaultValue = "sluice.yaml",
      description = "A new file, or - for standard output. Default: ${DEFAULT-VALUE}.")
  private Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    try (InputStream starter =
        requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
      if (file.toString().equals("-")) {
        starter.transferTo(System.out);
        return 0;
      }
      Files.copy(starter, file);
    } catch (FileAlreadyExistsException e) {
      throw new IOException(file + " exists, and is left as it is. Name another file", e);
    } catch (NoSuchFileException | AccessDeniedException e) {
      throw new IOException("cannot write " + file + ": its folder is missing, or not writable", e);
    }
    System.out.printf(
        "Wrote %s. Next:%n  sluice up --config %s --upstream http://127.0.0.1:3001%n", file, file);
    return 0;
  }
}
