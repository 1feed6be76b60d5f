package dev.sluice.egress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dev.sluice.address.Authority;
import dev.sluice.policy.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What Sluice knows about well-known hosts, from {@code sites.yaml}. */
final class Sites {
  private static final Splitter WORDS = Splitter.on(' ').omitEmptyStrings();
  private static final Map<?, ?> FILE = load();
  private static final List<Glob> STORAGE = globs(requireNonNull(FILE.get("storage")));
  private static final List<Glob> ASSIGNED = globs(requireNonNull(FILE.get("assigned_names")));

  record Provider(List<Glob> rules, List<Glob> hosts) {}

  static final List<Provider> PROVIDERS =
      ((Map<?, ?>) requireNonNull(FILE.get("providers")))
          .entrySet().stream()
              .map(entry -> new Provider(globs(entry.getKey()), globs(entry.getValue())))
              .toList();

  private Sites() {}

  /** The rules whose secrets belong at a host. */
  static Stream<Glob> rulesOf(Authority to) {
    return PROVIDERS.stream()
        .filter(provider -> isExactlyAmong(provider.hosts, to.host()))
        .flatMap(provider -> provider.rules.stream());
  }

  static boolean isProvider(Authority to) {
    return rulesOf(to).findAny().isPresent();
  }

  static boolean isStorage(Authority to) {
    return isUnder(STORAGE, to.host());
  }

  static boolean assignsNames(Authority to) {
    return isUnder(ASSIGNED, to.host());
  }

  /** A star stays within its label: one more label is often a customer's. */
  private static boolean isExactlyAmong(List<Glob> hosts, String host) {
    for (Glob glob : hosts) {
      if (glob.matches(host) && dots(glob.pattern()) == dots(host) && !isBucket(host)) {
        return true;
      }
    }
    return false;
  }

  // Anybody can have a bucket called "sts", and read its log.
  private static boolean isBucket(String host) {
    return host.contains(".s3.") || host.contains(".s3-");
  }

  private static long dots(String name) {
    return name.chars().filter(c -> c == '.').count();
  }

  private static boolean isUnder(List<Glob> domains, String host) {
    for (Glob domain : domains) {
      if (host.equals(domain.pattern()) || host.endsWith("." + domain.pattern())) {
        return true;
      }
    }
    return false;
  }

  private static List<Glob> globs(Object words) {
    return WORDS.splitToStream(words.toString().strip()).map(Glob::new).toList();
  }

  private static Map<?, ?> load() {
    try (InputStream in = requireNonNull(Sites.class.getResourceAsStream("sites.yaml"))) {
      return (Map<?, ?>)
          new Load(LoadSettings.builder().build())
              .loadFromString(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
