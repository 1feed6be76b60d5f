package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.explain.Trial;
import dev.sluice.filter.Origin;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessMistakesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tools: t, when: "identity.agnt == 'a'" | when | at 1:1, undeclared reference to 'identity'
          tools: t, when: "tool == 1" | when | at 1:6, found no matching overload
          tools: t, when: "size(tool)" | when | expected type 'bool'
          tools: t, when: "tool ==" | when | at 1:8
          tools: t, when: "tool.matches('(?=x)')" | when | at 1:14, not in RE2's syntax
          tools: t, when: "tool.matches(arguments.p)" | when | must be a string literal
          tools: t, when: "" | when | the value is empty
          tools: t, roles: admn | roles | admin
          tools: t, agents: [] | agents | the list is empty
          tools: t, agents: | agents | the value is empty
          tools: t, addresses: 10.0.0.0/33 | addresses | a range such as
          tools: t, scopes: read write | scopes | one scope
          tools: t, roles: admin, scopes: s | action | only one of agents
          roles: admin | action | expected tools, resources
          methods: tools/call | methods | would allow everything
          resources: 'r://{id}' | resources | in place of
          resources: r, arguments: [{path: p, glob: x}] | arguments | only a rule about tools
          tools: t, arguments: [{path: p}] | arguments[0].path | expected glob
          tools: t, arguments: [{path: 'a..b', glob: x}] | arguments[0].path | for example
          tools: t, arguments: [{path: p, regex: '(?=x)'}] | arguments[0].regex | RE2
          """)
  void mistakeInARuleNamesItsPlace(String rule, String key, String hint) {
    String yaml =
        "roles: {admin: {groups: g}}\npolicies: {p: {access: {default: deny, rules: [{action: allow, %s}]}}}";

    assertThat(new ConfigFolder(folder).problems(yaml.formatted(rule)))
        .startsWith("F:2: policies.p.access.rules[0]." + key + ": ")
        .contains(hint)
        .doesNotContain("\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          access: {rules: [{action: deny, tools: t}]} | access.rules: rules need access.default
          access: {default: allow, rules: [{action: allow, tools: t}]} | would restrict nobody
          access: {default: allow, rules: [{action: deny, methods: ping}]} | ping always passes
          access: {opa: {timeout: 1s}} | access.opa.url: expected
          access: {opa: {url: 'http://u:hunter2@a.test/v1/data/x'}} | under token
          access: {opa: {url: 'http://a.test/x', token: 'hunter2 x'}} | access.opa.token: expected
          servers: {allow: ['https://a.test']} | with no scheme
          servers: {allow: ['a.test/x/../y']} | servers.allow[0]: expected
          servers: {allow: []} | the list is empty
          """)
  void policyThatWouldMisleadIsRefused(String policy, String message) {
    assertThat(new ConfigFolder(folder).problems("policies: {p: {" + policy + "}}"))
        .contains(message)
        .doesNotContain("hunter2");
  }

  @Test
  @SuppressWarnings("unchecked")
  void celIsNotLoadedUnlessARuleUsesIt() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    List<String> loaded = new CopyOnWriteArrayList<>();
    try (var fresh =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      var blocks =
          (BiPredicate<Path, String>)
              fresh.loadClass(Blocks.class.getName()).getConstructor().newInstance();

      assertThat(blocks.test(folder, "{action: deny, tools: t}")).isTrue();
    }
    assertThat(loaded)
        .contains("dev.sluice.access.Rule")
        .noneMatch(name -> name.startsWith("dev.cel."));
  }

  /** Loads a rule, and says whether it blocks a call. */
  public static final class Blocks implements BiPredicate<Path, String> {
    @Override
    public boolean test(Path folder, String rule) {
      try {
        String yaml = "policies: {default: {access: {default: allow, rules: [" + rule + "]}}}";
        return new Trial(new Origin("", "", "", "", ""), null, null, false)
            .run(
                new ConfigFolder(folder).load(yaml).policies(),
                "{\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"t\"}}")
            .isBlock();
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
  }
}
