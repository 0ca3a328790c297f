dist_doc_DATA += doc/api.md doc/architecture.md doc/formats.md doc/performance.md
dist_doc_DATA += doc/programs.md doc/theory.md doc/validation.md
