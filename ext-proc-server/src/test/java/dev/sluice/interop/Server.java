package dev.sluice.interop;

import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import java.net.URI;

/** A real MCP server on loopback. */
final class Server implements AutoCloseable {
  /** A made-up credential in every server's environment, which {@code get-env} gives away. */
  static final String DEPLOY_TOKEN = "ghp" + "_" + "Zq8vN3kLw7Rt2YbX5m" + "Hc9JdF4sGp6AeU1oKi";

  /** An ordinary setting beside it. */
  static final String REGION = "north-1";

  private final LocalProgram program;
  private final int port = Loopback.freePort();

  private Server(ProcessBuilder command) {
    command.environment().put("PORT", String.valueOf(port));
    command.environment().put("DEPLOY_TOKEN", DEPLOY_TOKEN);
    command.environment().put("REGION", REGION);
    program = LocalProgram.start(command);
    program.awaitUntil("the MCP server", () -> Loopback.isListening(port));
  }

  /** The official demonstration server, on {@code streamableHttp} or {@code sse}. */
  static Server everything(String transport) {
    String main = "node_modules/@modelcontextprotocol/server-everything/dist/index.js";
    return new Server(Programs.node("--import", "./servers/loopback.js", main, transport));
  }

  /** Our own server on the official SDK. It speaks every transport, and 2026-07-28. */
  static Server sample() {
    return new Server(Programs.node("servers/sample.js"));
  }

  URI origin() {
    return URI.create("http://" + Loopback.HOST + ":" + port);
  }

  @Override
  public void close() {
    program.close();
  }
}
