package dev.sluice.suggest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.google.common.hash.Hashing;
import dev.sluice.access.Methods;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Preset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Writes the configuration. Each policy in the trail gets one of its own to extend, so that merging
 * touches one line of the user's, and a later draft replaces an earlier one whole. Text from
 * traffic is only ever written by {@link Names#inYaml}, and never into a comment.
 */
final class Draft {
  static final String PREFIX = "suggested-";

  private static final int LONGEST_POLICY = 64;
  private static final int LONGEST_INLINE_LIST = 72;
  private static final Set<String> OF_RESOURCES =
      Set.of(Methods.READ, Methods.SUBSCRIBE, Methods.COMPLETE);
  private static final Set<String> OF_PROMPTS = Set.of(Methods.GET, Methods.COMPLETE);

  private final StringBuilder text = new StringBuilder();
  private final Lock lock;
  private final Set<String> policiesWithCards;

  private Draft(Lock lock, Set<String> policiesWithCards) {
    this.lock = lock;
    this.policiesWithCards = policiesWithCards;
  }

  /** Takes the uses in {@link Use#ORDER}. Empty if there are none. */
  static String of(List<Use> uses, Lock lock, Set<String> policiesWithCards) {
    return uses.isEmpty() ? "" : new Draft(lock, policiesWithCards).write(by(Use::policy, uses));
  }

  private String write(Map<String, List<Use>> byPolicy) {
    line(
        0,
        "# Drafted by sluice suggest. It allows what was used, wanted or not, so read it first.");
    line(0, "version: 1");
    if (!lock.isEmpty()) {
      line(0, "pins_file: " + Suggestion.LOCK_FILE);
    }
    line(0, "policies:");
    Set<String> taken = new HashSet<>(byPolicy.keySet());
    byPolicy.forEach((policy, uses) -> writePolicy(policy, freeName(policy, taken), uses));
    return text.toString();
  }

  private static String freeName(String policy, Set<String> taken) {
    String name = PREFIX + policy;
    while (name.length() > LONGEST_POLICY || !taken.add(name)) {
      String digest = Hashing.sha256().hashString(name, UTF_8).toString().substring(0, 8);
      name = name.substring(0, Math.min(name.length(), LONGEST_POLICY - 9)) + "-" + digest;
    }
    return name;
  }

  private void writePolicy(String policy, String name, List<Use> uses) {
    if (Stream.of(Preset.values()).anyMatch(preset -> preset.key().equals(policy))) {
      line(1, "# A preset cannot be changed. Give this policy to the routes that have the preset.");
      line(1, name + ":");
      line(2, "extends: " + policy);
    } else {
      line(1, "# Keep your own policy of this name, and add to the end of its extends.");
      line(1, (policy.equals(Policies.DEFAULT) ? policy : Names.inYaml(policy)) + ":");
      line(2, "extends: [" + name + "]");
      line(1, "# Copy this one whole.");
      line(1, name + ":");
    }
    List<Use> calls = only(use -> use.kind() != Use.Kind.HOST, uses);
    if (!calls.isEmpty()) {
      line(2, "access:");
      line(3, "default: deny");
      line(3, "rules:");
      by(use -> List.of(use.agent(), use.isAuthenticated(), use.server()), calls)
          .values()
          .forEach(this::writeRules);
    }
    if (lock.appliesTo(policy)) {
      writePins(policy);
    }
    if (calls.size() < uses.size()) {
      writeEgress(only(use -> use.kind() == Use.Kind.HOST, uses));
    }
  }

  /** Takes the uses of one caller on one server. */
  private void writeRules(List<Use> uses) {
    List<String> tools = names(use -> use.kind() == Use.Kind.TOOL, uses);
    List<String> vague = names(Use::lacksDetail, uses);
    List<String> methods = names(use -> use.kind() == Use.Kind.METHOD && !use.lacksDetail(), uses);
    if (!tools.isEmpty()) {
      startRule(uses.get(0));
      list(5, "tools", tools);
    }
    if (!methods.isEmpty()) {
      startRule(uses.get(0));
      list(5, "methods", methods);
    }
    if (!vague.isEmpty()) {
      line(4, "# Receipts do not say which resource or prompt was used. Narrow each star.");
      startRule(uses.get(0));
      list(5, "methods", vague);
      if (vague.stream().anyMatch(OF_RESOURCES::contains)) {
        line(5, "resources: \"*\"");
      }
      if (vague.stream().anyMatch(OF_PROMPTS::contains)) {
        line(5, "prompts: \"*\"");
      }
    }
  }

  /** Most clients listen only for changes to lists, which needs no allow. */
  static List<Use> withoutIdleListeners(Collection<Use> uses) {
    Function<Use, List<Object>> place =
        use -> List.of(use.policy(), use.agent(), use.isAuthenticated(), use.server());
    Set<List<Object>> readers = new HashSet<>();
    only(use -> use.lacksDetail() && OF_RESOURCES.contains(use.name()), uses)
        .forEach(use -> readers.add(place.apply(use)));
    return only(
        use ->
            !(use.lacksDetail() && use.name().equals(Methods.LISTEN))
                || readers.contains(place.apply(use)),
        uses);
  }

  private void startRule(Use use) {
    List<String> conditions = new ArrayList<>(List.of("server == " + Names.inCel(use.server())));
    line(4, "- action: allow");
    if (!use.isAuthenticated()) {
      list(5, "addresses", List.of(use.agent()));
      conditions.add("!identity.authenticated");
    } else if (Names.isOwnGlob(use.agent())) {
      list(5, "agents", List.of(use.agent()));
    } else {
      // Such as a certificate's subject, with its commas.
      conditions.add("identity.agent == " + Names.inCel(use.agent()));
    }
    line(5, "when: " + Names.inYaml(String.join(" && ", conditions)));
  }

  private void writePins(String policy) {
    line(2, "pins:");
    line(3, "on_change: withhold");
    if (lock.lacksToolOf(policy)) {
      line(3, "# No \"on_new: withhold\": it would refuse a used tool that has no pin.");
    } else if (policiesWithCards.contains(policy)) {
      line(3, "# No \"on_new: withhold\": it would withhold Agent Cards, which are not locked.");
    } else {
      line(3, "on_new: withhold");
    }
  }

  private void writeEgress(List<Use> hosts) {
    line(2, "egress:");
    line(3, "enabled: true");
    line(3, "# For every caller that is not named below. No host has this name.");
    line(3, "allowed_domains: [none.invalid]");
    line(3, "callers:");
    for (List<Use> own : by(use -> List.of(use.agent(), use.isAuthenticated()), hosts).values()) {
      Use first = own.get(0);
      list(4, first.isAuthenticated() ? "- agents" : "- addresses", List.of(first.agent()));
      list(5, "allowed_domains", names(use -> true, own));
    }
  }

  private void list(int depth, String key, List<String> items) {
    String inline = items.stream().map(Names::inYaml).collect(joining(", ", key + ": [", "]"));
    if (items.size() == 1 || inline.length() <= LONGEST_INLINE_LIST) {
      line(depth, inline);
    } else {
      line(depth, key + ":");
      items.forEach(item -> line(depth + 1, "- " + Names.inYaml(item)));
    }
  }

  private void line(int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  private static <K> Map<K, List<Use>> by(Function<Use, K> key, List<Use> uses) {
    return uses.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
  }

  private static List<Use> only(Predicate<Use> wanted, Collection<Use> uses) {
    return uses.stream().filter(wanted).toList();
  }

  private static List<String> names(Predicate<Use> wanted, List<Use> uses) {
    return uses.stream().filter(wanted).map(Use::name).distinct().toList();
  }
}
