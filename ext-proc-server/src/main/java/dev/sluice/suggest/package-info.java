/** From monitor to enforce: what the trail shows, and a policy and a lock file drawn from it. */
@NullMarked
package dev.sluice.suggest;

import org.jspecify.annotations.NullMarked;
