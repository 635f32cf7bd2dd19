# For the scripts that package Lispm: brings the build up to date, and says what is in it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
image=$root/target/image
support=$root/build

# shellcheck source=build/launch.sh
source "$support/launch.sh"
find_jdk

version=$("$root/lispm" --version)
version=${version#Lispm }

# What Lispm reads from its image as it runs.
world_files=(lispm.world lispm.release library micro)
