package dev.sluice.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.sluice.interop.Programs;
import dev.sluice.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One tab of a real Chromium. Each method is that of {@code src/test/interop/browser/tab.js}. */
final class Browser implements AutoCloseable {
  /** What went wrong in the page, and every URL that it showed or asked for. */
  record History(List<String> faults, List<String> urls) {}

  private final Process driver;

  /** Returns while the browser is still starting. */
  Browser() {
    ProcessBuilder node = Programs.node("browser/driver.js", Checkout.tool("chromium").toString());
    // A Chromium of the machine's own is often a script that needs these.
    Stream.of("PATH", "HOME", "TMPDIR")
        .filter(System.getenv()::containsKey)
        .forEach(name -> node.environment().put(name, System.getenv(name)));
    try {
      driver = node.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void open(String url) {
    ask("open", url);
  }

  void look(String colourScheme, String size) {
    ask("look", colourScheme, size);
  }

  void click(String role, String name) {
    ask("click", role, name);
  }

  void fill(String label, String text) {
    ask("fill", label, text);
  }

  void press(String key) {
    ask("press", key);
  }

  void type(String text) {
    ask("type", text);
  }

  void tabTo(String role, String name) {
    ask("tabTo", role, name);
  }

  void awaitRole(String role, String name) {
    ask("awaitRole", role, name);
  }

  void awaitText(String text) {
    ask("awaitText", text);
  }

  void awaitPage(String title) {
    ask("awaitPage", title);
  }

  List<String> names(String role) {
    return texts(ask("names", role));
  }

  int count(String selector) {
    return ask("count", selector).intValue();
  }

  List<String> audit() {
    return texts(ask("audit"));
  }

  int overflow() {
    return ask("overflow").intValue();
  }

  /** Since the last call. */
  History history() {
    JsonNode history = ask("history");
    return new History(texts(history.path("faults")), texts(history.path("urls")));
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  private JsonNode ask(String... words) {
    ArrayNode command = JsonNodeFactory.instance.arrayNode();
    Stream.of(words).forEach(command::add);
    JsonNode answer = Rpc.parse(exchange(command.toString()));
    if (answer.has("error")) {
      throw new AssertionError(command + " failed: " + answer.path("error").asText());
    }
    return answer.path("value");
  }

  private String exchange(String command) {
    try {
      if (driver.isAlive()) {
        driver.outputWriter(UTF_8).append(command).append('\n').flush();
      }
      String answer = driver.inputReader(UTF_8).readLine();
      if (answer == null) {
        String why = new String(driver.getErrorStream().readAllBytes(), UTF_8);
        throw new IllegalStateException("the browser is not running:\n" + why);
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The driver closes the browser when its input ends, which it does if this JVM dies too. */
  @Override
  public void close() throws IOException {
    driver.getOutputStream().close();
    driver.onExit().completeOnTimeout(driver, 30, TimeUnit.SECONDS).join();
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly();
  }
}
