/** A sample MCP server, and a tour of calls to it. */
@NullMarked
package dev.sluice.demo;

import org.jspecify.annotations.NullMarked;
