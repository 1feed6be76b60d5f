package dev.sluice.config;

import static dev.sluice.config.CallerKeys.items;
import static dev.sluice.config.CallerKeys.someOf;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.access.Action;
import dev.sluice.access.ArgumentPattern;
import dev.sluice.access.Condition;
import dev.sluice.access.Methods;
import dev.sluice.access.Rule;
import dev.sluice.access.Targets;
import dev.sluice.access.TextPattern;
import dev.sluice.policy.Glob;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of one access rule. */
final class AccessRuleKeys {
  /** A mention of a role, which can be checked only once the whole file is read. */
  record RoleName(String name, Place place) {}

  record Declared(Rule rule, List<RoleName> roles) {}

  private static final Scalar<TextPattern> URI =
      new Scalar<>(
          "a glob",
          Schemas.of("string"),
          false,
          (text, place) -> {
            if (text.contains("{")) {
              throw new Refusal("write * in place of a template's {variable}");
            }
            return TextPattern.glob(Scalars.glob().parser().parse(text, place));
          });

  private static final Scalar<Condition> CEL =
      new Scalar<>(
          "a CEL expression that is true or false",
          Schemas.of("string"),
          false,
          (text, place) -> {
            try {
              return new Condition(text);
            } catch (IllegalArgumentException e) {
              throw new Refusal(requireNonNullElse(e.getMessage(), ""));
            }
          });

  private static final Section KEYS = new Section();
  private static final Key<String> NAME =
      KEYS.add(
          Key.of(
              "name",
              Scalars.matching(RoleKeys.NAME, RoleKeys.EXPECTED_NAME),
              "For the log. If left out, the rule's place in the file."));
  private static final Key<Action> ACTION =
      KEYS.add(
          Key.of("action", Scalars.oneOf(Action.class), "What the rule does where it applies.")
              .with(Key.Presence.REQUIRED));
  private static final Key<List<RoleName>> ROLES =
      CallerKeys.addTo(KEYS)
          .add(
              someOf(
                  "roles",
                  new Scalar<>("a role", Scalars.text("").literal(), false, RoleName::new),
                  "Callers with any of these roles."));
  private static final Key<List<Glob>> TOOLS =
      KEYS.add(someOf("tools", Scalars.glob(), "Tools, by name."));
  private static final Key<List<TextPattern>> RESOURCES =
      KEYS.add(someOf("resources", URI, "Resources, by URI."));
  private static final Key<List<Glob>> PROMPTS =
      KEYS.add(someOf("prompts", Scalars.glob(), "Prompts, by name."));
  private static final Key<List<Glob>> METHODS =
      KEYS.add(
          someOf(
              "methods",
              Scalars.glob(),
              "JSON-RPC methods. Beside tools, resources or prompts, they narrow the rule."));
  private static final Key<List<ArgumentPattern>> ARGUMENTS =
      KEYS.add(
          someOf("arguments", ArgumentKeys.TYPE, "The rule applies only if all of these fit."));
  private static final Key<Condition> WHEN =
      KEYS.add(
          Key.of("when", CEL, "The rule applies only if this is true. If it fails, it denies.")
              .with(Key.Presence.NOT_EMPTY));

  private static final Key<List<String>> APPROVERS =
      KEYS.add(ApprovalKeys.approvers("approvers", "this rule asks about"));

  static final Type<Declared> TYPE = KEYS.map(AccessRuleKeys::read);

  private AccessRuleKeys() {}

  private static @Nullable Declared read(Values values) {
    Action action = values.stated(ACTION);
    if (action == null) {
      return null;
    }
    List<RoleName> roles = items(values, ROLES);
    Rule rule =
        new Rule(
            requireNonNullElse(values.stated(NAME), placeOf(values)),
            action,
            CallerKeys.read(values, roles.stream().map(RoleName::name).toList()),
            new Targets(
                items(values, TOOLS),
                items(values, RESOURCES),
                items(values, PROMPTS),
                items(values, METHODS)),
            items(values, ARGUMENTS),
            values.stated(WHEN),
            items(values, APPROVERS));
    if (action != Action.ASK && values.has(APPROVERS)) {
      values.placeOf(APPROVERS).report("only a rule that asks has approvers");
    }
    checkParts(values);
    checkMethods(rule, values);
    return new Declared(rule, roles);
  }

  private static String placeOf(Values rule) {
    String path = rule.placeOf(ACTION).path();
    return path.substring(0, path.lastIndexOf('.'));
  }

  private static void checkParts(Values values) {
    if (CallerKeys.countIn(values) + (values.has(ROLES) ? 1 : 0) > 1) {
      values
          .placeOf(ACTION)
          .report(
              "expected only one of agents, roles, groups, scopes and addresses in this rule;"
                  + " for either of two, write two rules; for both, put one in \"when\"");
    }
    if (Stream.of(TOOLS, RESOURCES, PROMPTS, METHODS).noneMatch(values::has)) {
      values
          .placeOf(ACTION)
          .report(
              "expected tools, resources, prompts or methods in this rule;"
                  + " for everything, write methods: \"*\"");
    } else if (values.has(ARGUMENTS)
        && (values.has(RESOURCES) || !(values.has(TOOLS) || values.has(PROMPTS)))) {
      values.placeOf(ARGUMENTS).report("only a rule about tools or prompts can test arguments");
    }
  }

  private static void checkMethods(Rule rule, Values values) {
    boolean namesThings = Stream.of(TOOLS, RESOURCES, PROMPTS).anyMatch(values::has);
    for (Glob method : rule.targets().methods()) {
      if (rule.action() != Action.ALLOW && Methods.ESSENTIAL.contains(method.pattern())) {
        values.placeOf(METHODS).report(method.pattern() + " always passes, as clients need it");
      } else if (rule.action() == Action.ASK && Methods.OF_SERVERS.contains(method.pattern())) {
        values
            .placeOf(METHODS)
            .report(method.pattern() + " is a server's request, which cannot wait for approval");
      } else if (rule.action() == Action.ALLOW
          && !namesThings
          && !method.pattern().equals("*")
          && Methods.NAMING.stream().anyMatch(method::matches)) {
        values
            .placeOf(METHODS)
            .report(
                "this would allow everything that these methods reach; add tools, resources or"
                    + " prompts to the rule, with \"*\" if you do mean all");
      }
    }
  }
}
