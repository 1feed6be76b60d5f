package dev.sluice.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.admin.Route;
import dev.sluice.audit.Written;
import dev.sluice.engine.Ledger;
import dev.sluice.policy.Policies;
import dev.sluice.receipt.ReceiptSettings;
import dev.sluice.receipt.Receipts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Signed receipts. */
final class ReceiptFeature implements Feature {
  private final Receipts receipts;
  private boolean started;

  ReceiptFeature(Means means, Consumer<Written> onWritten) {
    receipts = new Receipts(means.dataDir(), means.meters(), onWritten);
  }

  Ledger ledger() {
    return receipts;
  }

  JsonNode publicKeys() {
    return receipts.publicKeys();
  }

  @Override
  public List<Route> routes() {
    return receipts.routes();
  }

  @Override
  public void prepare(Policies next) {
    receipts.adopt(requireNonNull(next.named(Policies.DEFAULT)).get(ReceiptSettings.SETTING));
    if (!started) {
      started = true;
      try {
        receipts.checkStart();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void tick() {
    receipts.tick();
  }

  @Override
  public void close() {
    receipts.close();
  }
}
