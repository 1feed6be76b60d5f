/** Gives a Kubernetes workload a proxy of its own, and no other way out. */
@NullMarked
package dev.sluice.companion;

import org.jspecify.annotations.NullMarked;
