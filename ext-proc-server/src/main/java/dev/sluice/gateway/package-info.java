/** Configures and runs an Envoy, for those who have none yet. */
@NullMarked
package dev.sluice.gateway;

import org.jspecify.annotations.NullMarked;
