/** The engine's front for callers that do not speak MCP. */
@NullMarked
package dev.sluice.hook;

import org.jspecify.annotations.NullMarked;
