//go:build !js

package slots

import (
	"fmt"
	"os"
	"path/filepath"
)

func open(game string) (Store, error) {
	config, err := os.UserConfigDir()
	if err != nil {
		return nil, fmt.Errorf("slots: %w", err)
	}
	return Dir(filepath.Join(config, game)), nil
}
