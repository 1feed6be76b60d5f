/** JSON-RPC messages of every MCP revision, and the answers that stand in for blocked ones. */
@NullMarked
package dev.sluice.mcp;

import org.jspecify.annotations.NullMarked;
