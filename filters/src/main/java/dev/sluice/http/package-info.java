/** The parts of HTTP that the engine reads, free of any gateway. */
@NullMarked
package dev.sluice.http;

import org.jspecify.annotations.NullMarked;
