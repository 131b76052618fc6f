# Everything that is built goes to .build, .venv and java-core/target.
MVN := mvn -B -ntp -f java-core/pom.xml
BIN := $(CURDIR)/.venv/bin
BUILD := $(CURDIR)/.build
STUDIES := $(CURDIR)/docs/studies
CORE := java-core/pom.xml $(shell find java-core/src/main -type f)
export R_LIBS := $(BUILD)/r$(if $(R_LIBS),:$(R_LIBS))
export LC_ALL := C.UTF-8

.PHONY: demo test lint test-java test-python test-oldest test-r format accuracy reproduce bench dist site manual setup clean

demo: .venv/installed $(BUILD)/r/installed
	$(BIN)/python docs/examples/demo.py .build/demo
	Rscript docs/examples/demo.R .build/demo

test: lint test-java test-python test-r

lint: .venv/installed
	$(MVN) -q -Pbench spotless:check test-compile
	cd python-package && $(BIN)/ruff check . ../docs
	cd python-package && $(BIN)/ruff format --check . ../docs/examples ../docs/site ../docs/studies
	cd python-package && $(BIN)/mypy
	Rscript r-package/tools/lint.R

# Error Prone runs as the tests compile, and any finding fails. Then the tests run again without the
# Vector API. The slowest ones are not repeated, since both paths are tested to give the same bits.
REPEATED := *Test,!IdentitiesTest,!DetailTest,!RefinedMethodTest,!ResponsesTest,!ReviewTest
test-java: | setup
	@mkdir -p $(BUILD) && rm -rf java-core/target/classes java-core/target/test-classes
	$(MVN) -Plint test-compile > $(BUILD)/error-prone.log || { cat $(BUILD)/error-prone.log; false; }
	@! grep -E '^\[WARNING\].*\.java:' $(BUILD)/error-prone.log
	$(MVN) surefire:test
	$(MVN) surefire:test -Dvector.flag= -Dtest='$(REPEATED)'

test-python: .venv/installed
	cd python-package && $(BIN)/pytest

# The Python tests again, with each dependency at the oldest version that pyproject.toml allows.
test-oldest: | setup
	python3 -m venv --clear $(BUILD)/oldest
	grep -oE '[a-z0-9-]+>=[0-9.]+' python-package/pyproject.toml | sed 's/>=/==/' > $(BUILD)/oldest/floors
	$(BUILD)/oldest/bin/pip install -q -c $(BUILD)/oldest/floors -e "./python-package[test]"
	cd python-package && $(BUILD)/oldest/bin/pytest

test-r: | setup
	Rscript r-package/tools/test.R

format: .venv/installed
	$(MVN) -q spotless:apply test -Dtest=OptionTableTest -Dngk.rewrite=true
	cd python-package && $(BIN)/ruff format . ../docs/examples ../docs/site ../docs/studies

# Each study takes ONLY="section ..." to run some of its sections. For accuracy and bench,
# NGK_STUDY_SCALE multiplies the run counts, NGK_PEER_CACHE is where the peers' accuracy is kept,
# and NGK_BASELINE names the Python of another version of ngk to compare with.
# The sections further, shapes, resampling, key and ablation run only when ONLY names them.
accuracy: .venv/peers
	$(BIN)/python $(STUDIES)/accuracy.py $(ONLY)

reproduce: .venv/installed
	mkdir -p $(BUILD)/reproduce
	cd $(BUILD)/reproduce && $(BIN)/python $(STUDIES)/reproduce.py $(ONLY)

# The sections comparators, inner, paths, threads and overhead run only when ONLY names them.
# JAVAS lists the Java homes to compare; by default, those of version 17 or later in /usr/lib/jvm.
bench: .venv/peers $(BUILD)/r/installed
	$(if $(filter inner,$(ONLY)),$(MVN) -q -Pbench test-compile dependency:build-classpath -Dmdep.outputFile=target/bench/classpath)
	env -u OMP_NUM_THREADS -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE $(BIN)/python $(STUDIES)/bench.py $(ONLY)

dist: .venv/installed
	.ci/setup dist
	.ci/check-jar $(BUILD)/dist
	$(BIN)/python python-package/scripts/check_dist.py $(BUILD)/dist
	Rscript r-package/tools/check-dist.R $(BUILD)/dist

# Serve the result with: python3 -m http.server -d .build/site
site: .venv/site $(BUILD)/r/installed
	rm -rf $(BUILD)/pages java-core/target/reports && mkdir -p $(BUILD)/pages
	Rscript docs/site/r_pages.R $(BUILD)/pages
	$(MVN) -q -Prelease javadoc:javadoc
	cp -R java-core/target/reports/apidocs $(BUILD)/pages/reference/java
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build -f docs/site/mkdocs.yml

# Writes the true output and pictures of the manual's Python and R examples into it.
manual: .venv/installed $(BUILD)/r/installed
	$(BIN)/python python-package/tests/manual.py
	Rscript r-package/tools/manual.R

setup:
	@.ci/setup

.venv/installed: python-package/pyproject.toml $(CORE) | setup
	test -x $(BIN)/pip || python3 -m venv .venv
	$(BIN)/pip install -q -e "./python-package[dev]"
	touch $@

.venv/peers: docs/studies/requirements.txt | .venv/installed
	.ci/setup studies
	$(BIN)/pip install -q -r $<
	touch $@

.venv/site: docs/site/requirements.txt | .venv/installed
	$(BIN)/pip install -q -r $<
	touch $@

$(BUILD)/r/installed: $(wildcard r-package/R/*) r-package/NAMESPACE $(CORE) | setup
	mkdir -p $(BUILD)/r
	R CMD INSTALL -l $(BUILD)/r r-package
	touch $@

clean:
	rm -rf .build .venv java-core/target
