package results

import (
	"os"
	"os/exec"
	"runtime"
	"strings"

	"github.com/spoor/spoor/algos/simd"
)

// A Machine is what a study ran on.
type Machine struct {
	Processor  string `json:"processor"`
	Cores      int    `json:"cores"`
	System     string `json:"system"`
	Go         string `json:"go"`
	VectorUnit string `json:"vector_unit"`
}

// ThisMachine describes the running machine.
func ThisMachine() Machine {
	return Machine{processor(), runtime.NumCPU(), runtime.GOOS + "/" + runtime.GOARCH, runtime.Version(), simd.Best().String()}
}

// processor asks the system for the model's name. Errors leave it unknown.
func processor() string {
	var name []byte
	switch runtime.GOOS {
	case "linux":
		info, _ := os.ReadFile("/proc/cpuinfo")
		for line := range strings.Lines(string(info)) {
			if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
				return strings.TrimSpace(value)
			}
		}
	case "darwin":
		name, _ = exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output()
	case "freebsd":
		name, _ = exec.Command("sysctl", "-n", "hw.model").Output()
	case "windows":
		name = []byte(os.Getenv("PROCESSOR_IDENTIFIER"))
	}
	if len(name) == 0 {
		return "unknown processor"
	}
	return strings.TrimSpace(string(name))
}
