"""Private PCA on users' own data. The privacy argument is in `mechanism`; the rest post-processes its answers."""
