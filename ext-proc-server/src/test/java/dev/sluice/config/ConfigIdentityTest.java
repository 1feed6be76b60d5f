package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.identity.ApiKeys;
import dev.sluice.identity.Directory;
import dev.sluice.testkit.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigIdentityTest {
  @TempDir Path folder;

  @Test
  void manualsExamplesLoad() throws Exception {
    ConfigFolder config = new ConfigFolder(folder);
    config.environment.put("SECRET", "example");
    List<String> examples =
        Pattern.compile("(?s)```yaml\n((?:identity_providers|agents):.*?)```")
            .matcher(Files.readString(Checkout.root().resolve("docs/identity.md")))
            .results()
            .map(example -> example.group(1))
            .toList();

    assertThat(examples).hasSize(3);
    for (String example : examples) {
      assertThat(config.policy("default", example).get(Directory.SETTING).isEmpty()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          identity_providers: {a: {issuer: i}} | identity_providers.a: expected exactly one of jwks_url
          identity_providers: {a: {envoy_payload: p, audiences: x}} | identity_providers.a.issuer: expected
          identity_providers: {a: {issuer: i, envoy_payload: p}} | identity_providers.a: no token could pass
          identity_providers: {peer: {BASE, envoy_payload: p}} | identity_providers.peer: this name stands for
          identity_providers: {a: {BASE, jwks_url: 'http://idp.test/k'}} | a.jwks_url: whoever is on the way
          identity_providers: {a: {BASE, jwks_url: 'https://u:p@idp.test/k'}} | no login
          identity_providers: {a: {BASE, jwks_file: sluice.yaml}} | a.jwks_file: expected the path of a JWKS file
          identity_providers: {a: {BASE, jwks_url: 'https://i.test', ca_file: sluice.yaml}} | a.ca_file: expected
          identity_providers: {a: {BASE, jwks_url: 'https://i.test', algorithms: [HS256]}} | a.algorithms[0]: expected one of RS256
          identity_providers: {a: {BASE, envoy_payload: p, algorithms: [RS256]}} | a.algorithms: this has no effect
          identity_providers: {a: {BASE, introspection: {url: 'https://i.test', client_id: c}}} | client_secret: introspection needs
          {identity_providers: {a: {BASE, ASK}, b: {BASE, ASK}}, policies: {p: {}}} | identity.accept: name at most one
          agents: {a: {api_keys: [HASH]}, b: {api_keys: [HASH]}} | agents.b.api_keys: the agent a has this key too
          agents: {corp/ann: {api_keys: [HASH]}} | agents.corp/ann: an agent with keys needs a name
          agents: {10.0.0.1: {api_keys: [HASH]}} | an agent with keys needs a name
          agents: {a: {signing_keys: {k: AAAA}}} | agents.a.signing_keys.k: expected an Ed25519 public key
          policies: {p: {identity: {accept: [api_keys]}}} | policies.p.identity.accept: expected one of peer, api_key
          policies: {p: {identity: {required: true}}} | policies.p.identity.required: nobody could authenticate
          policies: {p: {identity: {required: true, bound: b}}} | identity.bound names every caller
          policies: {p: {identity: {scopes: ['a b']}}} | policies.p.identity.scopes[0]: expected one scope
          policies: {p: {identity: {resource: 'https://m.test/?a'}}} | policies.p.identity.resource: expected
          """)
  void mistakeNamesItsKey(String yaml, String message) {
    String whole =
        yaml.replace("BASE", "issuer: i, audiences: x")
            .replace(
                "ASK", "introspection: {url: 'https://i.test', client_id: c, client_secret: s}")
            .replace("HASH", "'" + ApiKeys.hashOf("k") + "'");

    assertThat(new ConfigFolder(folder).problems(whole)).contains(message).hasLineCount(1);
  }

  @Test
  void keyWrittenInPlaceOfItsHashIsNotRepeated() {
    String key = ApiKeys.generate();

    assertThat(new ConfigFolder(folder).problems("agents: {a: {api_keys: [" + key + "]}}"))
        .contains("agents.a.api_keys[0]", "sluice agents key")
        .doesNotContain(key);
  }
}
