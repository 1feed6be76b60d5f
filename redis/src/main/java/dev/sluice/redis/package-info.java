/** State that replicas share, on Redis. */
@NullMarked
package dev.sluice.redis;

import org.jspecify.annotations.NullMarked;
