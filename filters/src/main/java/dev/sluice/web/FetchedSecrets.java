package dev.sluice.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.json.JsonValue;
import dev.sluice.mcp.Payload;
import dev.sluice.policy.DetectionAction;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Protocol;
import dev.sluice.policy.Setting;

/**
 * What becomes of a value in a plain HTTP response that the policy would redact. The web is full of
 * publishable keys, examples and signed links, none of which is the operator's to lose.
 */
public enum FetchedSecrets {
  WARN,
  /** It is redacted in JSON, and blocks anything else. */
  ENFORCE;

  public static final Setting<FetchedSecrets> SETTING = Setting.of(WARN, ENFORCE);

  /** An operator's own API is not the web, though its pages and files are. */
  public static DetectionAction actionFor(Policy policy, boolean isPageOrFile) {
    boolean web = isPageOrFile || Protocol.isEgress(policy);
    return web && policy.get(SETTING) == WARN ? DetectionAction.WARN : DetectionAction.REDACT;
  }

  /** Whether this is an OAuth server's answer, which exists to hand a token to its client. */
  public static boolean isGrant(Payload payload, byte[] content) {
    JsonValue json = payload.json();
    if (!payload.messages().get(0).isWrapped()) {
      return json.getString("access_token") != null
          && (json.get("token_type") != null || json.get("expires_in") != null);
    }
    String form = Form.isWellFormed(content) ? "&" + new String(content, ISO_8859_1) : "";
    return form.contains("&access_token=") && form.contains("&token_type=");
  }
}
