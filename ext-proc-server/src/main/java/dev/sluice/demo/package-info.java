/** Sample MCP servers, a tour of calls to one, and lasting traffic for the console. */
@NullMarked
package dev.sluice.demo;

import org.jspecify.annotations.NullMarked;
