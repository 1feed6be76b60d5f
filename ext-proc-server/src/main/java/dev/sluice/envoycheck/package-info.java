/** Reads a user's Envoy configuration, and finds what would pass unread or break streams. */
@NullMarked
package dev.sluice.envoycheck;

import org.jspecify.annotations.NullMarked;
