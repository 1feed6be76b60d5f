package dev.sluice.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.config.KeyGroup.PolicyKey;
import dev.sluice.explain.InForce;
import dev.sluice.explain.InForce.Part;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Preset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tells, for each key of one policy, what is in force and which layer it comes from. */
record Layering(
    Policy policy, List<String> layers, Map<String, Preset> presets, Map<String, Values> declared) {
  private static final String BASE = Preset.BALANCED.key();
  private static final Policy UNCHANGED = Policy.named(BASE).build();

  InForce.Description describe() {
    Map<String, Policy> alone = new LinkedHashMap<>();
    presets.forEach((name, preset) -> alone.put(name, preset.applyTo(Policy.named(name)).build()));
    return new InForce.Description(
        layers, PolicyKeys.declared().stream().map(key -> entry(key, alone)).toList());
  }

  private InForce.Entry entry(PolicyKey<?> declaration, Map<String, Policy> presetsAlone) {
    Key<?> key = declaration.key();
    List<Part> parts = new ArrayList<>();
    if (key.defaultYaml() != null) {
      lay(parts, key, new Part("", key.type().shown(key.defaultNode()), BASE, null));
    }
    for (String layer : layers) {
      Values values = declared.get(layer);
      JsonNode stated = values == null ? null : values.shown(key);
      Policy preset = presetsAlone.get(layer);
      if (values != null && stated != null) {
        JsonNode screened = Shown.screened(stated, policy.detection().scanner());
        lay(parts, key, new Part("", screened, layer, values.placeOf(key).line()));
      } else if (preset != null && declaration.reading() != null) {
        setBy(preset, declaration.reading()).forEach(part -> lay(parts, key, part));
      }
    }
    boolean isStated = parts.stream().anyMatch(part -> !part.layer().equals(BASE));
    return new InForce.Entry(key.path(), key.description(), isStated, parts);
  }

  /** A list may add up, a mapping by name or direction is merged, and all else is replaced. */
  private static void lay(List<Part> parts, Key<?> key, Part next) {
    boolean merges = key.type() instanceof ByName<?> || key.type() instanceof DetectionActions;
    if (merges && next.value().isObject()) {
      for (Map.Entry<String, JsonNode> field : next.value().properties()) {
        String name = next.name().isEmpty() ? field.getKey() : next.name() + "." + field.getKey();
        lay(parts, key, new Part(name, field.getValue(), next.layer(), next.line()));
      }
    } else if (key.addsUp()) {
      if (!next.value().isEmpty()) {
        parts.add(next);
      }
    } else {
      int replaced = parts.stream().map(Part::name).toList().indexOf(next.name());
      if (replaced < 0) {
        parts.add(next);
      } else {
        parts.set(replaced, next);
      }
    }
  }

  /** A preset is code, so it is known by its effect. It may yield to an earlier layer. */
  private List<Part> setBy(Policy preset, Function<Policy, Object> reading) {
    Map<?, ?> base = byName(reading.apply(UNCHANGED));
    Map<?, ?> inForce = byName(reading.apply(policy));
    List<Part> parts = new ArrayList<>();
    byName(reading.apply(preset))
        .forEach(
            (name, value) -> {
              if (!value.equals(base.get(name)) && value.equals(inForce.get(name))) {
                String word =
                    value instanceof Enum<?> choice ? Scalars.word(choice) : value.toString();
                parts.add(new Part(name.toString(), TextNode.valueOf(word), preset.name(), null));
              }
            });
    return parts;
  }

  private static Map<?, ?> byName(Object reading) {
    return reading instanceof Map<?, ?> named ? named : Map.of("", reading);
  }
}
