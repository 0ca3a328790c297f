dist_doc_DATA += doc/api.md doc/architecture.md doc/formats.md doc/performance.md
dist_doc_DATA += doc/programs.md doc/theory.md doc/validation.md

paperfiguresdir = $(docdir)/figures
dist_paperfigures_DATA = doc/figures/figure1.png doc/figures/figure2.png doc/figures/figure3.png \
    doc/figures/figure4.png doc/figures/figure5.png doc/figures/figure6.png
