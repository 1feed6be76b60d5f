package dev.sluice.admin;

import java.util.List;

/**
 * What a reload may change on the admin port.
 *
 * @param mcpOrigins the values of {@code Origin} that the MCP endpoint accepts
 */
public record ApiSettings(List<Grant> grants, boolean servesMcp, List<String> mcpOrigins) {}
