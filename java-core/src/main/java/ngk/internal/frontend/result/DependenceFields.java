package ngk.internal.frontend.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ngk.internal.data.table.Dependence;
import ngk.internal.data.table.Grouping;
import ngk.internal.data.table.Moments;
import ngk.internal.data.table.Places;
import ngk.internal.data.table.RandomSlope;
import ngk.internal.data.table.SurveyDesign;
import ngk.internal.fit.posterior.RandomEffects;
import ngk.internal.frontend.io.Records;
import ngk.internal.frontend.io.Store;
import ngk.internal.numerics.linalg.Matrices;

/**
 * The saved form of a model's groupings, times, places, survey design and random effects. The first
 * grouping has the field names that the subjects had in format 2, and each further grouping has
 * those names under a prefix.
 */
final class DependenceFields {
  private DependenceFields() {}

  private static String prefix(int grouping) {
    return grouping == 0 ? "" : "groupings." + grouping + ".";
  }

  static Store write(Dependence dependence, List<RandomEffects> effects) {
    Store.Builder fields =
        new Store.Builder()
            .put("times", dependence.times())
            .put("row_clusters", dependence.clusters());
    if (dependence.serial()) {
      fields
          .put("spacing", dependence.spacing())
          .put("series_grouping", dependence.seriesGrouping());
    }
    if (dependence.spatial()) {
      fields
          .put("spacing", dependence.spacing())
          .put("coordinates", dependence.places().coordinates())
          .put("degrees", dependence.places().degrees());
    }
    if (dependence.survey().any()) {
      fields.put("survey", Records.write(dependence.survey()));
    }
    for (int g = 0; g < effects.size(); g++) {
      Grouping grouping = dependence.groupings().get(g);
      List<RandomSlope> slopes = grouping.slopes();
      String prefix = prefix(g);
      fields
          .put(prefix + "subject_name", grouping.name())
          .put(prefix + "row_subjects", grouping.ids())
          .put(prefix + "subject_labels", grouping.labels())
          .put(
              prefix + "subject_effects",
              effects.get(g).effects().stream()
                  .map(Matrices::flatten)
                  .flatMapToDouble(Arrays::stream)
                  .toArray())
          .put(prefix + "subject_variances", Matrices.flatten(effects.get(g).conditional()))
          .put(prefix + "slope_names", slopes.stream().map(RandomSlope::name).toList())
          .put(
              prefix + "slopes",
              slopes.stream()
                  .flatMapToDouble(
                      s ->
                          DoubleStream.concat(
                              DoubleStream.of(
                                  s.column(), s.level(), s.scaling().mean(), s.scaling().norm()),
                              Arrays.stream(s.values())))
                  .toArray());
    }
    return fields.build();
  }

  static Dependence dependence(Store fields) {
    List<Grouping> groupings = new ArrayList<>();
    for (String prefix = "";
        !fields.strings(prefix + "subject_labels").isEmpty();
        prefix = prefix(groupings.size())) {
      List<String> names = fields.strings(prefix + "slope_names");
      double[][] slopes = Matrices.split(fields.numbers(prefix + "slopes"), names.size());
      groupings.add(
          new Grouping(
              fields.has(prefix + "subject_name")
                  ? fields.string(prefix + "subject_name")
                  : "subject",
              fields.integers(prefix + "row_subjects"),
              fields.strings(prefix + "subject_labels"),
              IntStream.range(0, names.size())
                  .mapToObj(s -> slope(names.get(s), slopes[s]))
                  .toList()));
    }
    return new Dependence(
        groupings,
        fields.numbers("times"),
        fields.has("spacing") ? fields.number("spacing") : 1,
        fields.integers(fields.has("row_clusters") ? "row_clusters" : "row_subjects"),
        fields.has("series_grouping") ? (int) fields.number("series_grouping") : -1,
        Places.of(fields.numbers("coordinates"), fields.flag("degrees")),
        Records.read(SurveyDesign.class, fields.nested("survey")));
  }

  private static RandomSlope slope(String name, double[] saved) {
    return new RandomSlope(
        name,
        (int) saved[0],
        (int) saved[1],
        new Moments(saved[2], saved[3]),
        Arrays.copyOfRange(saved, 4, saved.length));
  }

  static List<RandomEffects> effects(Store fields, Dependence dependence, int predictors) {
    return IntStream.range(0, dependence.groupings().size())
        .mapToObj(
            g -> {
              int width = dependence.groupings().get(g).width();
              double[] conditional = fields.numbers(prefix(g) + "subject_variances");
              return new RandomEffects(
                  Arrays.stream(
                          Matrices.split(fields.numbers(prefix(g) + "subject_effects"), predictors))
                      .map(ofPredictor -> Matrices.split(ofPredictor, width))
                      .toList(),
                  Matrices.split(conditional, conditional.length == 0 ? 0 : width * width));
            })
        .toList();
  }
}
