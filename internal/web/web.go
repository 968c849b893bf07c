// Package web holds the styles and the script that the HTML reports share with the playground.
package web

import _ "embed"

var (
	// Theme has the colours, in light and dark, and the type.
	//
	//go:embed theme.css
	Theme string
	// ReportStyle sets the tables and charts of a comparison.
	//
	//go:embed report.css
	ReportStyle string
	// StepperScript shows traces a state at a time.
	//
	//go:embed stepper.js
	StepperScript string
	// StepperStyle sets what StepperScript makes.
	//
	//go:embed stepper.css
	StepperStyle string
)
