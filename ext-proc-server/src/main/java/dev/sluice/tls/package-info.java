/** Certificates and keys, from files that may be renewed while Sluice runs. */
@NullMarked
package dev.sluice.tls;

import org.jspecify.annotations.NullMarked;
