package dev.sluice.doctor;

import dev.sluice.receipt.ReceiptSettings;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whether this user could write receipts. It changes nothing. */
final class ReceiptFolder {
  private ReceiptFolder() {}

  static Diagnosis check(Path dataDir, ReceiptSettings settings) {
    if (!settings.enabled()) {
      return Diagnosis.ok("they are off");
    }
    Path folder = dataDir.resolve("receipts").toAbsolutePath();
    Path nearest = folder;
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (Files.isDirectory(nearest) && Files.isWritable(nearest)) {
      return Diagnosis.ok(folder + " can be written");
    }
    String problem = nearest + " is no folder that this user can write: set data_dir";
    return settings.required() ? Diagnosis.fail(problem) : Diagnosis.warn(problem);
  }
}
