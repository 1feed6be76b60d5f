package dev.sluice.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.sluice.testkit.Scratch;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;

/** What a policy with JWT identity, a role, a CEL rule and pins needs, and tokens that it takes. */
final class AccessControl {
  /** Goes on from the default policy's keys. */
  static final String CONFIGURATION =
      """
          identity: {required: true}
          pins: {on_change: withhold, unlisted_calls: deny}
          access:
            default: deny
            rules:
              - {action: allow, roles: callers, tools: "tool_*", when: "size(arguments.text) < 4096"}
      identity_providers:
        corp: {issuer: "https://login.example.test", audiences: [sluice], jwks_file: jwks.json}
      roles:
        callers: {scopes: mcp}
      pins_file: pins.json
      """;

  private static final int AGENTS = 20;

  private final String publicKeys;
  private final List<String> tokens = new ArrayList<>();

  AccessControl() throws JOSEException {
    RSAKey key = new RSAKeyGenerator(2048).keyID("key").generate();
    publicKeys = new JWKSet(key).toString();
    for (int agent = 0; agent < AGENTS; agent++) {
      SignedJWT token =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("key").build(),
              new JWTClaimsSet.Builder()
                  .issuer("https://login.example.test")
                  .audience("sluice")
                  .subject("agent-" + agent)
                  .claim("scope", "mcp")
                  .expirationTime(Date.from(Instant.now().plus(Duration.ofHours(2))))
                  .build());
      token.sign(new RSASSASigner(key));
      tokens.add(token.serialize());
    }
  }

  List<String> tokens() {
    return tokens;
  }

  void writeFiles(Scratch folder) {
    folder.write("jwks.json", publicKeys);
    ObjectNode lock = new ObjectMapper().createObjectNode().put("version", 1);
    for (String tool : Workload.TOOLS) {
      lock.withArray("tools")
          .addObject()
          .put("server", "mcp_server")
          .put("name", tool)
          .putObject("definition")
          .put("name", tool);
    }
    folder.write("pins.json", lock.toString());
  }
}
