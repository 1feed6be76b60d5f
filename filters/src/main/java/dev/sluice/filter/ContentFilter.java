package dev.sluice.filter;

import dev.sluice.mcp.HeadTexts;
import dev.sluice.mcp.Message;
import dev.sluice.mcp.Texts;
import dev.sluice.policy.Protocol;
import dev.sluice.scan.Category;
import java.util.EnumSet;
import java.util.Set;

/** Does the text of a message hold something that the rules look for? One scan answers for all. */
final class ContentFilter implements Filter.Immediate {
  private static final Set<Category> CATEGORIES =
      EnumSet.complementOf(EnumSet.of(Category.TOOL_POISONING));

  /** A link to localhost in a URL or a header is not something that a tool is asked to act on. */
  private static final Set<Category> IN_A_HEAD =
      EnumSet.complementOf(EnumSet.of(Category.TOOL_POISONING, Category.DANGEROUS_ARGUMENTS));

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    boolean isHead = message.kind() == Message.Kind.HEAD;
    Clearance clearance = exchange.visit().noted(Clearance.SLOT);
    ModelArtefacts.notePrompt(message, exchange.visit());
    return new Detection(
            exchange.policy().detection(), message.direction(), isHead ? IN_A_HEAD : CATEGORIES)
        .insteadOfRedacting(exchange.visit().insteadOfRedacting())
        .judge(
            () -> exchange.toolOf(message),
            isHead
                ? reader -> HeadTexts.of(message, reader)
                : reader -> Texts.ofMessage(message, exchange.protocol() == Protocol.HTTP, reader),
            findings ->
                ModelArtefacts.without(
                    clearance == null ? findings : clearance.remaining(message, findings),
                    message,
                    exchange.visit()));
  }
}
