/** What a route allows: immutable, and compiled once at load. */
@NullMarked
package dev.sluice.policy;

import org.jspecify.annotations.NullMarked;
