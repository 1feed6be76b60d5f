package dev.sluice.block;

import dev.sluice.http.Direction;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Version 1 of Pipelock's block reasons. Severity, retry hint and layer follow from the reason. */
public enum BlockReason {
  SSRF_PRIVATE_IP(Severity.CRITICAL, Retry.NONE, "ssrf"),
  SSRF_METADATA(Severity.CRITICAL, Retry.NONE, "ssrf"),
  DLP_MATCH(Severity.CRITICAL, Retry.NONE, "dlp"),
  PROMPT_INJECTION(Severity.CRITICAL, Retry.NONE, "body_prompt_injection", "response_scan"),
  TOOL_CHAIN_BLOCKED(Severity.CRITICAL, Retry.NONE),
  TOOL_POISONING(Severity.CRITICAL, Retry.NONE),
  ENVELOPE_VERIFY_FAILED(Severity.CRITICAL, Retry.NONE),
  REDIRECT_SCAN_DENIED(Severity.CRITICAL, Retry.NONE),
  CROSS_REQUEST_DENY(Severity.CRITICAL, Retry.NONE),
  CONTRACT_DEFAULT_DENY(Severity.CRITICAL, Retry.NONE),
  CONTRACT_ENFORCE_DEFAULT(Severity.CRITICAL, Retry.NONE),

  SSRF_DNS_REBIND(Severity.CRITICAL, Retry.TRANSIENT, "ssrf"),
  REDACTION_FAILURE(Severity.CRITICAL, Retry.TRANSIENT, "dlp"),
  AIRLOCK_ACTIVE(Severity.CRITICAL, Retry.TRANSIENT),
  KILL_SWITCH_ACTIVE(Severity.CRITICAL, Retry.TRANSIENT),
  ESCALATION_LEVEL(Severity.CRITICAL, Retry.TRANSIENT, "session_deny"),
  OUTBOUND_ENVELOPE_FAILED(Severity.CRITICAL, Retry.TRANSIENT),
  RECEIPT_EMISSION_FAILED(Severity.CRITICAL, Retry.TRANSIENT),
  SESSION_ANOMALY(Severity.CRITICAL, Retry.TRANSIENT),

  DOMAIN_BLOCKLIST(Severity.CRITICAL, Retry.POLICY, "blocklist"),
  TOOL_POLICY_DENY(Severity.CRITICAL, Retry.POLICY),
  SESSION_BINDING(Severity.CRITICAL, Retry.POLICY),
  AUTHORITY_MISMATCH(Severity.CRITICAL, Retry.POLICY),
  REQUEST_POLICY_DENY(Severity.CRITICAL, Retry.POLICY),

  SCHEME_BLOCKED(Severity.WARN, Retry.NONE, "scheme"),
  PARSE_ERROR(Severity.WARN, Retry.NONE, "parser", "response_scan_error"),
  RESPONSE_INCOMPLETE(Severity.WARN, Retry.NONE),
  CONTRACT_NON_DEFAULT_PORT(Severity.WARN, Retry.NONE),

  RATE_LIMIT(Severity.WARN, Retry.TRANSIENT, "ratelimit"),
  TIMEOUT(Severity.WARN, Retry.TRANSIENT),
  PATTERN_UNAVAILABLE(Severity.WARN, Retry.TRANSIENT),
  BLOCK_REASON_OVERFLOW(Severity.WARN, Retry.TRANSIENT),

  PATH_ENTROPY(Severity.WARN, Retry.POLICY, "entropy"),
  SUBDOMAIN_ENTROPY(Severity.WARN, Retry.POLICY, "subdomain_entropy"),
  URL_LENGTH(Severity.WARN, Retry.POLICY, "length"),
  DATA_BUDGET(Severity.WARN, Retry.POLICY, "databudget"),
  MEDIA_POLICY(Severity.WARN, Retry.POLICY),
  QUERY_ENTROPY(Severity.WARN, Retry.POLICY, "entropy"),
  BODY_ENTROPY(Severity.WARN, Retry.POLICY, "body_entropy"),
  RESPONSE_SIZE(Severity.WARN, Retry.POLICY),
  COMPRESSED_RESPONSE(Severity.WARN, Retry.POLICY),
  BROWSER_SHIELD_OVERSIZE(Severity.WARN, Retry.POLICY),
  BROWSER_SHIELD_UNINSPECTABLE(Severity.WARN, Retry.POLICY),

  CONTRACT_INVALID_PATH(Severity.WARN, Retry.RETRY_WITH_CANONICAL_PATH),

  BAD_REQUEST(Severity.INFO, Retry.NONE),
  CONTRACT_OBSERVED_ONLY(Severity.INFO, Retry.NONE),
  NOT_ENABLED(Severity.INFO, Retry.POLICY);

  private enum Severity {
    INFO,
    WARN,
    CRITICAL
  }

  private enum Retry {
    NONE,
    TRANSIENT,
    POLICY,
    RETRY_WITH_CANONICAL_PATH
  }

  private final String code = name().toLowerCase(Locale.ROOT);
  private final String severity;
  private final String retry;
  private final @Nullable String requestLayer;
  private final @Nullable String responseLayer;

  BlockReason(Severity severity, Retry retry) {
    this(severity, retry, null);
  }

  BlockReason(Severity severity, Retry retry, @Nullable String layer) {
    this(severity, retry, layer, layer);
  }

  BlockReason(
      Severity severity,
      Retry retry,
      @Nullable String requestLayer,
      @Nullable String responseLayer) {
    this.severity = severity.name().toLowerCase(Locale.ROOT);
    this.retry = retry.name().toLowerCase(Locale.ROOT).replace('_', '-');
    this.requestLayer = requestLayer;
    this.responseLayer = responseLayer;
  }

  public String code() {
    return code;
  }

  public String severity() {
    return severity;
  }

  public String retry() {
    return retry;
  }

  public @Nullable String layer(Direction direction) {
    return direction == Direction.REQUEST ? requestLayer : responseLayer;
  }
}
