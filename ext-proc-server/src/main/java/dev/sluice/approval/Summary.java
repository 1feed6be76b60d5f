package dev.sluice.approval;

import java.util.List;

/**
 * A request as approvers see it: masked, printable and short.
 *
 * @param agent exactly as the caller is named, and so not yet printable
 * @param message the message without its arguments, or else the body
 * @param reasons why a person is asked
 * @param hiddenBytes how much is left out, apart from plain secrets
 */
public record Summary(
    String agent,
    String policy,
    String server,
    String httpMethod,
    String url,
    String headers,
    String method,
    String tool,
    String arguments,
    String message,
    List<String> reasons,
    long hiddenBytes) {}
