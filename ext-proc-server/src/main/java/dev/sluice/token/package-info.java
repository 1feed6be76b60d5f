/** Verifies OAuth access tokens: by a provider's keys, by introspection, or on Envoy's word. */
@NullMarked
package dev.sluice.token;

import org.jspecify.annotations.NullMarked;
