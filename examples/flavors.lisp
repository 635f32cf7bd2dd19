;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Bank accounts made by mixing flavors: daemons, a whopper, a combined method and a condition.

(defflavor account (owner (balance 0)) ()
  :gettable-instance-variables
  :initable-instance-variables
  (:method-combination (:list :base-flavor-first :features)))

(defmethod (account :withdraw) (amount)
  (decf balance amount))

(defmethod (account :features) () "withdrawals")

(defmethod (account :print-self) (stream &rest ignore)
  (format stream "#<account of ~A: ~D>" owner balance))

;;; A daemon runs beside the primary method, whichever flavor supplies that.
(defflavor statement-mixin ((statement nil)) ()
  (:required-flavors account)
  :gettable-instance-variables)

(defmethod (statement-mixin :after :withdraw) (amount)
  (push (list amount balance) statement))

(defmethod (statement-mixin :features) () "statements")

;;; A whopper runs around all the rest, and may change the arguments or refuse.
(defflavor overdrawn (shortfall) (error)
  :initable-instance-variables)

(defmethod (overdrawn :report) (stream)
  (format stream "that is ~D too much" shortfall))

(defflavor fee-mixin ((fee 2)) ()
  (:required-flavors account))

(defwhopper (fee-mixin :withdraw) (amount)
  (if (> (+ amount fee) balance)
      (error 'overdrawn ':shortfall (- (+ amount fee) balance))
    (continue-whopper (+ amount fee))))

(defmethod (fee-mixin :features) () "fees")

(defflavor current-account () (fee-mixin statement-mixin account))

(defvar mine (make-instance 'current-account ':owner "Ada" ':balance 100))

(format t "~S offers ~{~A~^, ~}~%" mine (send mine ':features))

(dolist (amount '(30 50 40))
  (condition-case (problem) (format t "Took ~D, leaving ~D~%" amount (send mine ':withdraw amount))
    (overdrawn (format t "Cannot take ~D: ~A~%" amount problem))))

(format t "Statement: ~S~%" (reverse (send mine ':statement)))

;;; A new method reaches the instances that already exist.
(defmethod (account :deposit) (amount)
  (incf balance amount))

(send mine ':deposit 9)
(format t "~S~%" mine)
