package dev.sluice.filter;

import dev.sluice.mcp.Message;
import dev.sluice.mcp.Texts;
import dev.sluice.scan.Category;
import dev.sluice.scan.Scanner;

/** Does the text of a message hold a secret or an injection? One scan answers for both. */
final class ContentFilter implements Filter.Immediate {
  private final Scanner scanner;

  ContentFilter(Scanner scanner) {
    this.scanner = scanner;
  }

  @Override
  public Verdict judge(Message message, Exchange exchange) {
    return new Detection(scanner, exchange.policy(), message.direction(), Category.INJECTION)
        .judge(reader -> Texts.ofMessage(message, reader));
  }
}
