package dev.sluice.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Receipts that one Python process signs with the canonical forms of pipelock-verify. */
final class Samples {
  private Samples() {}

  /** Returns the cases, each with the verdict of pipelock-verify. */
  static List<JsonNode> writeTo(Path folder, String part) throws Exception {
    Path program = Checkout.root().resolve("ext-proc-server/src/test/interop/receipts/cases.py");
    Path errors = folder.resolve("errors.txt");
    ProcessBuilder python =
        new ProcessBuilder("python3", "-B", program.toString(), folder.toString(), part)
            .redirectError(errors.toFile());
    python.environment().put("PYTHONPATH", Checkout.tool("pipelock-verify").getParent().toString());
    python.environment().put("PYTHONUTF8", "1");
    Process process = python.start();
    String rows = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return parsed(rows);
  }

  static List<JsonNode> parsed(String rows) throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(rows).readAll();
  }
}
