"""The formula language: text to trees and back."""
