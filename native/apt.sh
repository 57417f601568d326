# shellcheck shell=bash
# Usage: private_apt FOLDER ARCHITECTURE ARGUMENT... Runs apt-get with lists and a cache of its own in FOLDER, for which
# nothing is installed yet. So it needs no privileges, and serves any architecture, or "source".
private_apt() {
    local state=$1/apt-$2 architecture=$2 type=deb release
    [ "$2" != source ] || type=deb-src architecture=$(dpkg --print-architecture)
    local options=(-qq -c "$state/apt.conf" -o APT::Architecture="$architecture" -o APT::Architectures::="$architecture")
    if [ ! -e "$state/updated" ]; then
        mkdir -p "$state"/{lists,cache/archives}/partial "$state/parts" && touch "$state/status"
        release=$(. /etc/os-release && echo "${UBUNTU_CODENAME:-$VERSION_CODENAME}")
        apt-get indextargets --no-release-info --format "$type"' $(REPO_URI) $(RELEASE) $(COMPONENT)' |
            awk -v release="$release" '$3 == release && $4 ~ /^(main|universe)$/ && !seen[$0]++' >"$state/sources.list"
        cat >"$state/apt.conf" <<END
#clear APT::Update;
#clear APT::Architectures;
APT::Sandbox::User "$(id -un)";
Acquire::Languages "none";
Debug::NoLocking "true";
Dir { Cache "$state/cache"; State::Lists "$state/lists"; State::status "$state/status"; };
Dir::Etc { SourceList "$state/sources.list"; SourceParts "$state/parts"; };
END
        apt-get "${options[@]}" update && touch "$state/updated" || return
    fi
    apt-get "${options[@]}" "${@:3}"
}
