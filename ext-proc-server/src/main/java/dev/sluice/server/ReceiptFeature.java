package dev.sluice.server;

import dev.sluice.audit.Written;
import dev.sluice.engine.Ledger;
import java.util.function.Consumer;

final class ReceiptFeature implements Feature {
  @SuppressWarnings("UnusedVariable")
  ReceiptFeature(Means means, Consumer<Written> onWritten) {}

  Ledger ledger() {
    return Ledger.NONE;
  }
}
