package dev.sluice.e2e;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.cli.Run;
import dev.sluice.testkit.Scratch;
import dev.sluice.token.MockProvider;
import java.util.List;

/** Two replicas that know every kind of credential, with a route for each policy. */
final class IdentityRig implements AutoCloseable {
  /** Only the route {@code /vouched} goes through it. */
  private static final String JWT_AUTHN =
      """
      {'name': 'envoy.filters.http.jwt_authn', 'typed_config': {
        '@type': 'type.googleapis.com/envoy.extensions.filters.http.jwt_authn.v3.JwtAuthentication',
        'providers': {'edge': {'payload_in_metadata': 'edge', 'forward': true}},
        'rules': [{'match': {'prefix': '/vouched'}, 'requires': {'requires_any': {
          'requirements': [{'provider_name': 'edge'}, {'allow_missing': {}}]}}}]}}
      """;

  private static final String CONFIGURATION =
      """
      identity_providers:
        corp: {issuer: 'ISSUER', jwks_url: 'IDP/jwks', timeout: 1m}
        partner:
          issuer: https://partner.test
          audiences: 'AUDIENCE'
          timeout: 1m
          introspection: {url: 'IDP/introspect', client_id: sluice, client_secret: SECRET}
        edge: {issuer: 'ISSUER', audiences: 'AUDIENCE', envoy_payload: edge}
        no-keys: {issuer: 'ISSUER', jwks_url: 'IDP/down'}
        no-answer:
          issuer: https://partner.test
          introspection: {url: 'IDP/down', client_id: sluice, client_secret: SECRET}
      agents:
        builder: {groups: [ci], scopes: [mcp], api_keys: ['HASH']}
        courier: {scopes: [mcp], signing_keys: {courier-1: 'PUBLIC'}}
        corp/ann: {}
        corp/retired: {disabled: true}
      roles: {release: {groups: [ci]}}
      credentials:
        api: {file: 'FILE', to: {routes: granted}, grant: {agents: corp/ann, roles: release}}
        shared: {type: header, header: X-API-Key, file: 'FILE', to: {routes: granted}, grant: {everyone: true}}
        lock: {type: lock, file: 'FILE', to: {routes: granted}}
      policies:
        default:
          tools: {deny: [whoami]}
          identity: {accept: [corp, partner, api_key, signature], scopes: [mcp], resource: 'AUDIENCE'}
        other: {extends: default, identity: {resource: 'https://mcp.example.test/other'}}
        optional: {extends: default, identity: {scopes: []}}
        known: {extends: default, identity: {unknown_agents: deny}}
        forwarding: {extends: default, identity: {forward_token: true, bind_sessions: false}}
        vouched: {extends: default, identity: {accept: [edge]}}
        unvouched: {extends: vouched}
        outage: {extends: default, identity: {accept: [no-keys, no-answer]}}
        watching: {extends: default, mode: monitor, identity: {resource: 'https://mcp.example.test/watching'}}
        granted: {extends: default, credentials: [api, shared, lock]}
        theirs: {identity: {accept: [api_key]}}
        bound: {tools: {deny: [whoami]}, identity: {bound: ferry}}
      """;

  static final String INJECTED = "whimbrel-" + "for-the-server";

  private final Scratch files = new Scratch();
  final SluiceLog log = new SluiceLog();
  final MockProvider idp = new MockProvider();
  final RequestSigner signer = new RequestSigner();
  final String apiKey;
  final Replicas replicas;

  IdentityRig() throws Exception {
    JsonNode made = Run.of("agents", "key", "builder", "--json").json();
    apiKey = made.get("key").asText();
    replicas =
        new Replicas(
            CONFIGURATION
                .replace("ISSUER", MockProvider.ISSUER)
                .replace("AUDIENCE", MockProvider.AUDIENCE)
                .replace("SECRET", MockProvider.SECRET)
                .replace("IDP", idp.url("").toString())
                .replace("HASH", made.get("hash").asText())
                .replace("'FILE'", "'" + files.write("value", INJECTED) + "'")
                .replace("PUBLIC", signer.publicKey()),
            this::configure);
  }

  private void configure(ObjectNode envoy) {
    List.of(
            "other",
            "optional",
            "known",
            "forwarding",
            "vouched",
            "unvouched",
            "outage",
            "watching",
            "granted",
            "theirs",
            "bound")
        .forEach(name -> Routes.add(envoy, name));
    Routes.add(envoy, "watching")
        .putObject("match")
        .put("path", "/.well-known/oauth-protected-resource/watching");
    Routes.forEveryMode(envoy);
    envoy
        .withArray(Gateway.EXT_PROC + "/metadata_options/forwarding_namespaces/untyped")
        .add("envoy.filters.http.jwt_authn");
    JsonNode filter = Rpc.parse(Rpc.json(JWT_AUTHN));
    filter.withObject("/typed_config/providers/edge/local_jwks").put("inline_string", idp.jwks());
    envoy.withArray(Gateway.HTTP + "/http_filters").insert(0, filter);
  }

  @Override
  public void close() {
    replicas.close();
    idp.close();
    log.close();
    files.close();
  }
}
