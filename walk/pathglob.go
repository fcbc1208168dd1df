package walk

import (
	"slices"
	"strings"
)

// A pathGlob matches a path in two parts, its folders and its last name. So an
// entry's path is never put together, and the folders are looked at only for
// the few names that match.
type pathGlob struct {
	folders []folderGlob
	name    nameGlob
}

// A folderGlob matches one folder, or any number of them if it is a **.
type folderGlob struct {
	anyDepth bool
	name     nameGlob
}

// parsePathGlob prepares a glob that has to match a whole path.
func parsePathGlob(glob string, d dialect) (pathGlob, error) {
	tokens, err := tokenize(glob, d)
	if err != nil {
		return pathGlob{}, err
	}
	var g pathGlob
	for {
		slash := slices.IndexFunc(tokens, func(t token) bool { return t.kind == slashToken })
		if slash < 0 {
			break
		}
		folder := tokens[:slash]
		g.folders = append(g.folders, folderGlob{anyDepth: isDoubleStar(folder), name: newNameGlob(folder, d)})
		tokens = tokens[slash+1:]
	}
	if isDoubleStar(tokens) { // a final ** means **/*
		g.folders = append(g.folders, folderGlob{anyDepth: true})
	}
	g.name = newNameGlob(tokens, d)
	return g, nil
}

func isDoubleStar(tokens []token) bool {
	return len(tokens) == 1 && tokens[0].kind == starToken && len(tokens[0].text) > 1
}

// foldersMatch takes a dir that is empty or ends in a slash. It treats ** and
// folders as nameGlob treats * and bytes, and so has the same bound on time.
func (g *pathGlob) foldersMatch(dir string) bool {
	afterStars, starsLeave := -1, ""
	for next := 0; next < len(g.folders) || dir != ""; {
		if next < len(g.folders) {
			f := &g.folders[next]
			if f.anyDepth {
				next++
				afterStars, starsLeave = next, dir
				continue
			}
			if folder, rest, ok := strings.Cut(dir, "/"); ok && f.name.matches(folder) {
				next, dir = next+1, rest
				continue
			}
		}
		if afterStars < 0 || starsLeave == "" {
			return false
		}
		_, starsLeave, _ = strings.Cut(starsLeave, "/")
		next, dir = afterStars, starsLeave
	}
	return true
}
