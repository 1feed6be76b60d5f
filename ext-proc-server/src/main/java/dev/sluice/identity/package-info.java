/** Finds out who is calling, and turns away whom a policy does not admit. */
@NullMarked
package dev.sluice.identity;

import org.jspecify.annotations.NullMarked;
