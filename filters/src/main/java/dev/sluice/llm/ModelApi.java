package dev.sluice.llm;

import dev.sluice.block.Block;
import dev.sluice.http.Headers;
import dev.sluice.mcp.Dialect;
import dev.sluice.policy.Setting;
import java.util.List;
import java.util.Map;

/** A model provider's API. */
public final class ModelApi implements Dialect {
  /** How many characters must follow a token before it goes on. */
  public static final Setting<Integer> HOLD_BACK = Setting.of(0, 256);

  /** The SDKs ignore a longer Retry-After, and would try again at once. */
  private static final int LONGEST_HEEDED_WAIT_SECONDS = 60;

  private static final List<String> ENDPOINTS =
      List.of("/completions", "/v1/responses", "/openai/responses", "/v1/embeddings");

  @Override
  public boolean claims(Headers request) {
    String path = request.path();
    return isAnthropic(request)
        || path.contains("/v1/responses/")
        || ENDPOINTS.stream().anyMatch(path::endsWith)
        || request.text("user-agent").startsWith("OpenAI/")
        || request.text("user-agent").startsWith("AsyncOpenAI/");
  }

  @Override
  public String refusal(Block block, Headers request) {
    return shapeOf(request).refusal(block);
  }

  @Override
  public String notice(Block block, Headers request) {
    return shapeOf(request).streamError(block);
  }

  /** Both providers' SDKs repeat a request after a 429 or a 5xx, unless this header says not to. */
  @Override
  public Map<String, String> headers(Block block) {
    long wait = block.cause().retryAfterSeconds();
    boolean mayHelp =
        wait > 0
            ? wait <= LONGEST_HEEDED_WAIT_SECONDS
            : block.cause().reason().retry().equals("transient");
    return mayHelp ? Map.of() : Map.of("x-should-retry", "false");
  }

  private static Shape shapeOf(Headers request) {
    if (isAnthropic(request) || request.path().endsWith("/messages")) {
      return Shape.MESSAGES;
    }
    return request.path().contains("/responses") ? Shape.RESPONSES : Shape.COMPLETIONS;
  }

  // Not by its path: many other APIs, and MCP's 2024 transport, have a /v1/messages.
  private static boolean isAnthropic(Headers request) {
    return request.get("anthropic-version") != null;
  }
}
