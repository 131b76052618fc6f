package ngk.polyglot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import ngk.Data;
import ngk.Fit;
import ngk.Ngk;
import ngk.Options;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NgkPolyglotTest {
  private Context context;

  @BeforeEach
  void install() {
    context =
        Context.newBuilder("js")
            .allowHostAccess(HostAccess.NONE)
            .option("engine.WarnInterpreterOnly", "false")
            .build();
    NgkPolyglot.install(context);
    js("var d = ngk.draw('example2', {seed: 3})");
  }

  @AfterEach
  void close() {
    context.close();
  }

  private Value js(String code) {
    return context.eval("js", code);
  }

  private String failure(String code) {
    return js("try { " + code + "; 'no error' } catch (e) { e.message }").asString();
  }

  @Test
  void aGuestGetsTheNumbersThatJavaGets() {
    Data data = Ngk.draw("example2", Options.defaults().seed(3)).data();
    Fit fit = Ngk.fit(data, Options.defaults().nLambdas(7));
    js(
        "var fit = ngk.fit(d.X, new Float64Array(d.y), {nLambdas: 7}); var plain = JSON.parse(JSON.stringify(fit))");
    assertEquals(String.join(",", fit.selected()), js("plain.selected.join()").asString());
    assertEquals(fit.rho(), js("plain.rho").asDouble());
    assertEquals(fit.path().scales()[3][3], js("plain.path.scales[3][3]").asDouble());
    assertEquals(fit.predict(data)[5], js("fit.predict([d.X[5]])[0]").asDouble(), 1e-9);
    assertTrue(
        js("fit.converged === true && fit.effect('x4').values.length === 50 && fit.interactions().first.length > 0")
            .asBoolean());
    Options values = Options.defaults().at("x4", 0.8).reference("x4", 0.1);
    assertEquals(
        fit.contrast(List.of(), values).rows().get(0).estimate(),
        js("fit.contrast(null, {at: {x4: 0.8}, reference: {x4: 0.1}}).estimates[0]").asDouble());
    assertEquals(
        fit.predict(data)[5],
        js("fit.explain([d.X[5]]).values[0].reduce((a, b) => a + b)").asDouble(),
        1e-9);
    assertEquals(3, js("fit.draws([d.X[5]], {n: 3}).length").asInt());
    assertEquals(fit.sensitivity().get(0).total(), js("fit.sensitivity().total[0]").asDouble());
  }

  @Test
  void namedColumnsLabelsAndGroupsCross() {
    js("var X = {a: d.X.map(r => r[3]), site: d.y.map((_, i) => i % 2 ? 'p' : 'q')}");
    js(
        "var fit = ngk.fit(X, X.a.map(v => v > 0.5 ? 'yes' : 'no'), {family: 'binomial', groups: {g: ['a']}})");
    assertEquals(
        "a g no,yes",
        js("[fit.selected, fit.groups.names, fit.classes].map(v => v.join()).join(' ')")
            .asString());
  }

  @Test
  void aGuestFunctionIsADesign() {
    js("var options = {runs: 2, methods: ['lasso', 'cosso'], n: 40}");
    js("var own = ngk.simulate((n, seed) => ngk.draw('example2', {n, seed}), options)");
    assertEquals(
        js("ngk.simulate('example2', options).table.se[1]").asDouble(),
        js("own.table.se[1]").asDouble());
    assertEquals(10, js("own.frequencies[1].length").asInt());
  }

  @Test
  void theRestOfTheFacadeIsThere() {
    assertTrue(
        js("ngk.resample(d.X, d.y, {replicates: 4}).selected(1).includes('x4')").asBoolean());
    assertEquals(3, js("ngk.screen(d.X, d.y, {keep: 1}).indices[0]").asInt());
    assertTrue(
        js("ngk.lasso(d.X, d.y).selected.includes('x4') && ngk.cosso(d.X, d.y).selected.includes('x4')")
            .asBoolean());
    assertTrue(js("ngk.incoherence(d.X, d.y, ['x4']).lasso > 0").asBoolean());
    assertEquals(Ngk.info().vector(), js("ngk.info().vector").asBoolean());
  }

  @Test
  void weightsSubjectsAndMissingCellsCross() {
    js("var X = d.X.map((row, i) => [i == 2 ? null : row[3], row[7]])");
    js("var rows = {weights: d.y.map((_, i) => 1.5 + i % 2), subject: d.y.map((_, i) => i % 8)}");
    js(
        "var y = d.y.map((v, i) => v + i % 8); var fit = ngk.fit(X, y, {...rows, kernel: 'linear'})");
    assertEquals(
        "1,0 x1", js("fit.missing_counts.join() + ' ' + fit.credible_sets[0].join()").asString());
    assertEquals(2.45, js("fit.subject_sd").asDouble(), 0.8);
    assertEquals(
        js("fit.fitted[7]").asDouble(),
        js("fit.predict([X[7]], {subject: [7]})[0]").asDouble(),
        1e-9);
    assertTrue(js("fit.html.startsWith('<div')").asBoolean());
    assertTrue(failure("ngk.lasso(d.X, d.y, rows)").contains("cannot use weights"));
    assertTrue(failure("ngk.draw('noise', rows)").contains("takes no weights"));
  }

  @Test
  void severalGroupingsAndSerialTimesCross() {
    js("var of = f => d.y.map((_, i) => f(i))");
    js("var subject = {row: of(i => i % 8), shelf: of(i => i % 5)}");
    js("var y = of(i => d.y[i] + i % 8 + 3 * (i % 5))");
    js("var fit = ngk.fit(d.X, y, {subject, kernel: 'linear'})");
    assertEquals("row,shelf", js("fit.random_effects.groups.join()").asString());
    assertEquals(
        js("fit.fitted[7]").asDouble(), js("fit.predict(d.X, {subject})[7]").asDouble(), 1e-6);
    js(
        "var series = ngk.fit(d.X, of(i => d.y[i] + 9 * Math.sin(i / 9)), {serial: of(i => i), kernel: 'linear'})");
    assertTrue(js("series.serial_correlation").asDouble() > 0.7);
  }

  @Test
  void strataCausesTrialsAndOrderedClassesCross() {
    js("var s = ngk.draw('survival', {n: 150, p: 4}), of = f => s.y.time.map((_, i) => f(i))");
    js("var y = {time: s.y.time, event: of(i => s.y.event[i] * (1 + i % 2)), causes: ['a', 'b']}");
    js("var strata = of(i => i % 3), kernel = 'linear'");
    js("var p = ngk.fit(s.X, y, {strata, kernel}).predict(s.X, {strata, times: [0.5, 1]})");
    assertEquals(
        1, js("p.incidence[7][1][0] + p.incidence[7][1][1] + p.survival[7][1]").asDouble(), 1e-12);
    js("var ranks = ngk.fit(s.X, of(i => i % 3), {family: 'ordinal', kernel})");
    js("var q = ranks.predict(s.X, {interval: 'confidence'})");
    assertEquals("3 number", js("q.lower[0].length + ' ' + typeof q.link[0]").asString());
    js("var shares = ngk.fit(s.X, of(i => i % 3 / 4), {trials: of(i => 4), kernel})");
    assertEquals(0.25, js("shares.fitted[0]").asDouble(), 0.05);
  }

  @Test
  void aConstrainedFitIsValidated() {
    js(
        "var a = Array.from({length: 60}, (_, i) => Math.sin(i)), y = a.map((v, i) => v + Math.cos(5 * i) / 3)");
    js(
        "var wrong = ngk.fit({a}, y, {monotone: {a: -1}}), right = ngk.fit({a}, y, {monotone: {a: 1}})");
    assertTrue(js("wrong.validate({a}, y).scores.estimates[0]").asDouble() < 0.01);
    assertTrue(js("right.validate({a}, y, {cv: 3}).scores.estimates[0]").asDouble() > 0.8);
  }

  @Test
  void timesAndSeveralClassesComeBackRowByRow() {
    Options small = Options.defaults().n(300).p(4);
    Options linear = Options.defaults().kernel("linear");
    Data times = Ngk.draw("survival", small).data();
    Fit cox = Ngk.fit(times, linear.family("cox"));
    js("var s = ngk.draw('survival', {n: 300, p: 4})");
    js("var cox = ngk.fit(s.X, s.y, {family: 'cox', kernel: 'linear'})");
    double expected = cox.predictSurvival(times, 0.5, 1, 2)[5][1];
    assertEquals(expected, js("cox.predictSurvival(s.X, [0.5, 1, 2])[5][1]").asDouble());
    assertEquals(expected, js("cox.predict(s.X, {times: [0.5, 1]}).survival[5][1]").asDouble());
    assertEquals(2, js("cox.effect('x3', {times: [1, 2]}).survival[49].length").asInt());
    assertEquals(
        Ngk.concordance(times.y(), times.events(), cox.fitted()),
        js("ngk.concordance(s.y.time, s.y.event, cox.fitted)").asDouble());
    assertTrue(failure("ngk.fit(s.X, {time: s.y.time})").contains("time and event"));

    Data labels = Ngk.draw("classes", small).data();
    double third = Ngk.fit(labels, linear.family("multinomial")).predictProbabilities(labels)[5][2];
    js("var c = ngk.draw('classes', {n: 300, p: 4})");
    js("var fit = ngk.fit(c.X, c.y, {family: 'multinomial', kernel: 'linear'})");
    assertEquals(third, js("fit.predict(c.X)[5][2]").asDouble());
    assertEquals(third, js("fit.fitted[5][2]").asDouble(), 1e-9);
    assertTrue(js("fit.predict(c.X, {interval: 'confidence'}).upper[5][2]").asDouble() > third);
  }

  @Test
  void errorsReachTheGuestWithTheirMessage() {
    assertTrue(failure("ngk.fit(d.X, d.y, {kernal: 'linear'})").contains("'kernal'"));
    assertTrue(failure("ngk.fit(d.X)").contains("y is missing"));
  }

  @Test
  void filesNeedTheHostsLeave(@TempDir Path directory) {
    context.getBindings("js").putMember("file", directory.resolve("m.json").toString());
    assertTrue(failure("ngk.lasso(d.X, d.y).save(file)").contains("installWithFileAccess"));
    assertTrue(
        failure("ngk.resample(d.X, d.y, {checkpoint: file})").contains("installWithFileAccess"));
    NgkPolyglot.installWithFileAccess(context);
    assertEquals("lasso", js("ngk.lasso(d.X, d.y).save(file); ngk.load(file).kind").asString());
  }
}
