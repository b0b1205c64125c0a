"""The form that describes a site. It reads and writes the project file, which is the only record.

`layout/` says once which fields there are, and where each stands in the file. The pages and the API
both show the `Part`s that are built from it, and both send their changes to `editing`.
"""
