package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.pin.BadTools;
import dev.sluice.pin.BadTools.OnBadTool;
import dev.sluice.pin.LockFile;
import dev.sluice.pin.PinRules;
import dev.sluice.policy.Policy;
import dev.sluice.schema.ArgumentFilter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** The keys of {@code pins_file} and {@code pins}. */
final class PinKeys implements KeyGroup {
  private static final int LARGEST_FILE = 64 << 20;

  private static final Key<Path> FILE =
      Key.of(
          "pins_file",
          WatchedFiles.readable(),
          "A lock file of reviewed tool definitions, from `sluice pins export`.");

  @Override
  public List<Key<?>> topKeys() {
    return List.of(FILE);
  }

  @Override
  public List<PolicyKey<?>> policyKeys() {
    return List.of(
        PolicyKey.setting(
            Key.of(
                    "pins.on_change",
                    Scalars.oneOf(PinRules.Action.class),
                    "What becomes of a tool whose definition has changed. `strict` withholds it.")
                .byDefault("warn"),
            PinRules.ON_CHANGE),
        PolicyKey.setting(
            Key.of(
                    "pins.on_new",
                    Scalars.oneOf(PinRules.OnNew.class),
                    "What becomes of a tool that is neither in the lock file nor approved.")
                .byDefault("pin"),
            PinRules.ON_NEW),
        PolicyKey.setting(
            Key.of(
                    "pins.on_bad_tool",
                    Scalars.oneOf(OnBadTool.class),
                    "What becomes of a list with a withheld or poisoned tool.")
                .byDefault("remove"),
            BadTools.ON_BAD_TOOL),
        PolicyKey.setting(
            Key.of(
                    "pins.unlisted_calls",
                    Scalars.oneOf(PinRules.Unlisted.class),
                    "What becomes of a call to a tool that its server has never listed.")
                .byDefault("allow"),
            PinRules.UNLISTED_CALLS),
        PolicyKey.setting(
            Key.of(
                    "pins.validate_arguments",
                    Scalars.trueOrFalse(),
                    "Refuse a call whose arguments do not fit the pinned input schema.")
                .byDefault("false"),
            PinRules.VALIDATE_ARGUMENTS),
        PolicyKey.setting(
            Key.of(
                    "pins.skip_unsupported_patterns",
                    Scalars.trueOrFalse(),
                    "Take a schema's pattern that RE2 cannot run as matched, and not refuse.")
                .byDefault("false"),
            ArgumentFilter.SKIP_UNSUPPORTED_PATTERNS),
        PolicyKey.setting(
            Key.of(
                "pins.server",
                Scalars.text("a name"),
                "The name to pin tools under. If left out, that of Envoy's cluster."),
            PinRules.SERVER));
  }

  @Override
  public Consumer<Policy.Builder> shared(Values top, Collection<Values> declaredPolicies) {
    Path file = top.stated(FILE);
    LockFile lock = file == null ? LockFile.NONE : read(file, top.placeOf(FILE));
    return file == null ? policy -> {} : policy -> policy.set(LockFile.IN_FORCE, lock);
  }

  private static LockFile read(Path file, Place place) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
      if (bytes.length <= LARGEST_FILE) {
        return LockFile.read(FileText.decode(file.toString(), bytes));
      }
      place.report(file + ": the file is larger than " + (LARGEST_FILE >> 20) + " MiB");
    } catch (ConfigException e) {
      place.report(requireNonNull(e.getMessage()));
    } catch (IOException | IllegalArgumentException e) {
      place.report(file + ": " + e.getMessage());
    }
    return LockFile.NONE;
  }
}
