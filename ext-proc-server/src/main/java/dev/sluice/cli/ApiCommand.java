package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.ConfigException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One call to the admin API, whose answer is printed. */
abstract class ApiCommand implements Callable<Integer> {
  @Mixin final ApiOptions api = new ApiOptions();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  abstract JsonNode ask() throws ConfigException, IOException;

  abstract String inWords(JsonNode answer);

  void print(String text) throws IOException {
    System.out.println(text);
  }

  @Override
  public Integer call() throws ConfigException, IOException {
    JsonNode answer = ask();
    print(json ? answer.toPrettyString() : inWords(answer));
    return 0;
  }
}
