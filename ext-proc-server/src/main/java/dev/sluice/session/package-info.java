/** An agent's session: its threat score, and its tier of the airlock. */
@NullMarked
package dev.sluice.session;

import org.jspecify.annotations.NullMarked;
