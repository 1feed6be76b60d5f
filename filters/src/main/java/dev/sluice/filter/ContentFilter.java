package dev.sluice.filter;

import dev.sluice.mcp.Message;
import dev.sluice.mcp.Texts;
import dev.sluice.scan.Category;
import java.util.EnumSet;
import java.util.Set;

/** Does the text of a message hold something that the rules look for? One scan answers for all. */
final class ContentFilter implements Filter.Immediate {
  private static final Set<Category> CATEGORIES =
      EnumSet.complementOf(EnumSet.of(Category.TOOL_POISONING));

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    return new Detection(exchange.policy().detection(), message.direction(), CATEGORIES)
        .judge(() -> exchange.toolOf(message), reader -> Texts.ofMessage(message, reader));
  }
}
