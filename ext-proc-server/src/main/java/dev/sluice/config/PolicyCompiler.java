package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ByName.Named;
import dev.sluice.explain.InForce;
import dev.sluice.policy.Policies;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Preset;
import dev.sluice.scan.Scanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows {@code extends} and {@code routes}, and builds the policies. */
final class PolicyCompiler {
  private static final int MAX_CHAIN = 100;

  private final Map<String, Preset> presets = new LinkedHashMap<>();
  private final Map<String, Values> declared = new LinkedHashMap<>();
  private final Set<String> names = new LinkedHashSet<>(List.of(Policies.DEFAULT));

  private final List<Consumer<Policy.Builder>> shared = new ArrayList<>();
  private final @Nullable Scanner scanner;

  private PolicyCompiler(List<Named<Values>> policies, @Nullable Scanner scanner) {
    this.scanner = scanner;
    for (Preset preset : Preset.values()) {
      presets.put(preset.key(), preset);
    }
    for (Named<Values> policy : policies) {
      if (presets.containsKey(policy.name())) {
        policy
            .place()
            .report(
                "this is a preset's name; choose another, and write \"extends: "
                    + policy.name()
                    + "\"");
      } else {
        declared.put(policy.name(), requireNonNull(policy.value()));
      }
    }
    names.addAll(presets.keySet());
    names.addAll(declared.keySet());
  }

  static InForce compile(Values top, @Nullable Scanner scanner) {
    PolicyCompiler compiler = new PolicyCompiler(top.get(TopKeys.POLICIES), scanner);
    KeyGroup.all()
        .forEach(group -> compiler.shared.add(group.shared(top, compiler.declared.values())));
    compiler.declared.values().forEach(policy -> RuleReferences.check(policy, scanner));
    Map<String, String> nameByRoute = new HashMap<>();
    for (Named<PolicyName> route : top.get(TopKeys.ROUTES)) {
      PolicyName policy = route.value();
      if (policy != null && compiler.checkExists(policy)) {
        nameByRoute.put(route.name(), policy.name());
      }
    }
    Policies policies =
        new Policies(
            compiler.declared.keySet().stream().map(compiler::build).toList(),
            nameByRoute,
            compiler::start);
    return new InForce(policies, nameByRoute, compiler::describe);
  }

  private InForce.Description describe(Policy policy) {
    Set<String> layers = new LinkedHashSet<>(List.of(Preset.BALANCED.key()));
    collectLayers(policy.name(), new ArrayList<>(), layers);
    return new Layering(policy, List.copyOf(layers), presets, declared).describe();
  }

  private Policy.Builder start(String name) {
    Policy.Builder policy = Policy.named(name).detection(detection -> detection.scanner(scanner));
    shared.forEach(part -> part.accept(policy));
    return policy;
  }

  private Policy build(String name) {
    Set<String> layers = new LinkedHashSet<>();
    collectLayers(name, new ArrayList<>(), layers);
    Policy.Builder builder = start(name);
    Place lastScore = null;
    for (String layer : layers) {
      Preset preset = presets.get(layer);
      Values values = declared.get(layer);
      if (preset != null) {
        preset.applyTo(builder);
      } else if (values != null) {
        PolicyKeys.apply(values, builder);
        for (Key<Integer> score : List.of(PolicyKeys.BLOCK_SCORE, PolicyKeys.WARN_SCORE)) {
          lastScore = values.has(score) ? values.placeOf(score) : lastScore;
        }
      }
    }
    Policy policy = builder.build();
    if (lastScore != null && policy.detection().warnScore() > policy.detection().blockScore()) {
      lastScore.report(
          "expected warn_score to be at most block_score, but in policy "
              + name
              + " it is higher; set both");
    }
    KeyGroup.all().forEach(group -> group.check(policy, requireNonNull(declared.get(name))));
    return policy;
  }

  /** Adds a policy's ancestors, each where it is first reached, and then the policy. */
  private void collectLayers(String name, List<String> chain, Set<String> layers) {
    Values values = declared.get(name);
    List<PolicyName> parents = values == null ? null : values.stated(PolicyKeys.EXTENDS);
    chain.add(name);
    for (PolicyName parent : parents == null ? List.<PolicyName>of() : parents) {
      if (chain.contains(parent.name())) {
        List<String> cycle = chain.subList(chain.indexOf(parent.name()), chain.size());
        parent
            .place()
            .report("a policy cannot extend itself: " + name + " -> " + String.join(" -> ", cycle));
      } else if (chain.size() > MAX_CHAIN) {
        parent.place().report("extends goes more than " + MAX_CHAIN + " policies deep");
      } else if (checkExists(parent) && !layers.contains(parent.name())) {
        collectLayers(parent.name(), chain, layers);
      }
    }
    chain.remove(chain.size() - 1);
    layers.add(name);
  }

  private boolean checkExists(PolicyName policy) {
    boolean exists = names.contains(policy.name());
    if (!exists) {
      policy
          .place()
          .reportExpected(
              "a declared policy, a preset or default", Spelling.suggest(policy.name(), names));
    }
    return exists;
  }
}
