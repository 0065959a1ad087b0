package org.partid.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.partid.method.Methods;
import org.partid.method.Options;
import org.partid.method.Provenance;
import org.partid.method.internal.CommonOptions;
import org.partid.method.internal.SamplingOptions;
import org.partid.moments.Instruments;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/** Recovers the sample and the instruments behind a result, from the settings that it used. */
final class InForce {
  private final Model given;
  private final Provenance provenance;
  private final Options options;

  InForce(Model given, Arguments arguments, Provenance provenance) {
    this.given = given;
    this.provenance = provenance;
    Map<String, Setting> settings = arguments.settings(given);
    settings.keySet().retainAll(provenance.options().keySet());
    options = Options.none().with("", List.copyOf(Methods.options().values()), settings);
  }

  /** Returns the model with its weights and clusters, which the method has already compiled. */
  Model model() {
    return SamplingOptions.apply(given, options);
  }

  /** Returns the instruments of conditional means; none if the method has cells of its own. */
  Optional<Instruments> instruments() {
    return provenance.options().containsKey(CommonOptions.INSTRUMENTS.name())
        ? Optional.of(CommonOptions.instruments(options))
        : Optional.empty();
  }
}
